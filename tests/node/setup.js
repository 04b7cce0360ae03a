// The runner gives up on a worker that does not yield for a minute, as one does through a row of long tests.
import { setImmediate } from "node:timers/promises";
import { beforeEach } from "vitest";

beforeEach(() => setImmediate());
