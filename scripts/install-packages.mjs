// For `.ci/peers`: installs the Debian packages that its arguments name.
import { installDebianPackages } from "./lib/system.mjs";

installDebianPackages(
  process.argv.slice(2).filter((argument) => !argument.startsWith("-")),
);
