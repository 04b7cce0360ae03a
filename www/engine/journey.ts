// Runs in the worker: an agent, which is kept so that its analysis serves every step.
import type {
  Agent,
  Course,
  Journey,
  Options,
} from "../../pkg/soft_automata.js";
import { documentOf } from "./documents";

export interface Mission {
  source: string;
  system: string;
  goal: string;
}

let kept: (Mission & { agent: Agent }) | undefined;

export function journey(
  { source, system, goal }: Mission,
  course: Course,
  options?: Options,
): Journey {
  if (kept?.source !== source || kept.system !== system || kept.goal !== goal) {
    kept?.agent.free();
    // The next line may throw, and a freed agent must not be found again.
    kept = undefined;
    const agent = documentOf(source).agent(system, goal, options);
    kept = { source, system, goal, agent };
  }
  return kept.agent.review(course);
}
