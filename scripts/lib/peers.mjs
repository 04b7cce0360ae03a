// The other tools that tests and benchmarks compare us with. None of them is shipped.
import { join } from "node:path";
import { cache, isExecutable, output, which } from "./shell.mjs";

/** A Python that can import Spot: the one that `.ci/peers` sets up, or the user's. @returns {string | undefined} */
export function spotPython() {
  return [join(cache, "spot", "bin", "python"), "python3"].find((python) =>
    output(python, ["-c", "import spot; print(1)"]),
  );
}

/** @returns {string | undefined} */
export function spin() {
  return which("cc") && which("spin");
}

/** MkDocs with the Material theme, as `.ci/peers` sets it up. @returns {string | undefined} */
export function mkdocs() {
  return [join(cache, "mkdocs", "bin", "mkdocs")].find(isExecutable);
}

/** pdflatex, if it has TikZ. @returns {string | undefined} */
export function pdflatex() {
  return output("kpsewhich", ["tikz.sty"]) ? which("pdflatex") : undefined;
}
