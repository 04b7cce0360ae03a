// `npm start`: builds the site and serves it.
import { join } from "node:path";
import { serve } from "../package/server.js";
import "./build.mjs";
import { root } from "./lib/shell.mjs";

serve(join(root, "dist"));
