// Changes to the system. This is the only way to root, so that none is made unasked.
import { closeSync, openSync, readSync } from "node:fs";
import { isatty } from "node:tty";
import { fail, run } from "./shell.mjs";

const FLAG = "--allow-sudo";

/**
 * Ends this script unless it may make the changes.
 * @param {string[]} changes each as the end of "It will …"
 * @returns {(program: string, args: string[]) => void} what runs a program as root
 */
export function askForRoot(changes) {
  const isRoot = process.getuid?.() === 0;
  console.log(`This step will${isRoot ? "" : " use sudo to"}:`);
  for (const change of changes) console.log(`  - ${change}`);
  if (isRoot) return run;
  if (!isAllowedBeforehand()) confirm();
  return (program, args) => run("sudo", [program, ...args]);
}

/**
 * @param {string[]} packages
 * @param {string[]} [laterChanges] what else the caller will do as root, so that one question covers all
 * @returns {ReturnType<typeof askForRoot>}
 */
export function installDebianPackages(packages, laterChanges = []) {
  const runAsRoot = askForRoot([
    `install with apt-get: ${packages.join(", ")}`,
    ...laterChanges,
  ]);
  runAsRoot("apt-get", ["update", "-qq"]);
  runAsRoot("env", [
    "DEBIAN_FRONTEND=noninteractive",
    ...["apt-get", "install", "-qq", "-y", "--no-install-recommends"],
    ...packages,
  ]);
  return runAsRoot;
}

/** @returns {boolean} */
function isAllowedBeforehand() {
  const isOn = (value = "") =>
    !["", "0", "false"].includes(value.toLowerCase());
  return (
    process.argv.includes(FLAG) ||
    isOn(process.env.ALLOW_SUDO) ||
    isOn(process.env.CI)
  );
}

/** @returns {void} */
function confirm() {
  if (isatty(0)) {
    process.stderr.write("Go ahead? [y/N] ");
    if (/^y(es)?$/i.test(typedLine())) return;
  }
  fail(
    `The system was not changed. To allow this without a question, pass ${FLAG} ` +
      `(as in \`npm test -- ${FLAG}\`) or set ALLOW_SUDO=1.`,
  );
}

/** @returns {string} */
function typedLine() {
  // Standard input may be non-blocking, and then a synchronous read of it fails.
  const terminal = openSync("/dev/tty", "r");
  const line = Buffer.alloc(256);
  const length = readSync(terminal, line);
  closeSync(terminal);
  return line.toString("utf8", 0, length).trim();
}
