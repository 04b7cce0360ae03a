#!/usr/bin/env node
// `npx soft-automata [--port N]`: serves the playground on loopback.
import { fileURLToPath } from "node:url";
import { serve } from "./server.js";

if (process.argv.some((argument) => ["--help", "-h"].includes(argument))) {
  console.log(
    "Usage: soft-automata [--port N]\nServes SCA Playground on this computer alone.",
  );
} else {
  serve(fileURLToPath(new URL("../dist", import.meta.url)));
}
