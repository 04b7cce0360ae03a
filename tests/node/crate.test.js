// The crate as a registry would hand it out: only what `include` lists.
import { execFile } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { copyRepository } from "./checkout.js";
import { scratch } from "./support.js";

test("the packaged crate builds, and so do the examples of its manual", {
  timeout: 1_200_000,
}, async () => {
  const [clone, target] = [scratch(), scratch()];
  const env = {
    ...process.env,
    CARGO_TARGET_DIR: target,
    // Optimizing would add minutes.
    CARGO_PROFILE_DEV_OPT_LEVEL: "0",
  };
  const cargo = async (cwd, ...args) =>
    (await promisify(execFile)("cargo", args, { cwd, env })).stdout;
  await copyRepository(clone);
  await cargo(clone, "package", "--locked");
  const unpacked = readdirSync(join(target, "package")).find((name) =>
    /^soft-automata-[\d.]+$/.test(name),
  );
  expect(
    await cargo(join(target, "package", unpacked), "test", "--doc"),
  ).toMatch(/library\.md - Manual .* ok/);
});
