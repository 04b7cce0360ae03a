// Preloaded into a script, this refuses what Windows refuses: to start a script without a shell,
// and to make a symbolic link without a privilege.
import childProcess from "node:child_process";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { which } from "../../scripts/lib/shell.mjs";

function isScript(program) {
  const path = program.includes("/") ? program : which(program);
  return (
    path !== undefined && String(fs.readFileSync(path).subarray(0, 2)) === "#!"
  );
}

for (const name of ["spawn", "spawnSync", "execFile", "execFileSync"]) {
  const start = childProcess[name];
  childProcess[name] = (program, ...rest) => {
    if (!rest.some((options) => options?.shell) && isScript(program))
      throw new Error(`Windows cannot start ${program} without a shell.`);
    return start(program, ...rest);
  };
}

const { symlinkSync } = fs;
fs.symlinkSync = (target, path, type) => {
  if (type !== "junction") throw new Error(`Windows cannot link ${path}.`);
  symlinkSync(target, path, type);
};

syncBuiltinESMExports();
