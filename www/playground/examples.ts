import antenna from "../../examples/antenna.sca?raw";
import caveat from "../../examples/caveat.sca?raw";
import channel from "../../examples/channel.sca?raw";
import circuit from "../../examples/circuit.sca?raw";
import drone from "../../examples/drone.sca?raw";
import patrol from "../../examples/patrol.sca?raw";
import philosophers from "../../examples/philosophers.sca?raw";
import ports from "../../examples/ports.sca?raw";
import sentry from "../../examples/sentry.sca?raw";
import starter from "../../examples/starter.sca?raw";
import swarm from "../../examples/swarm.sca?raw";
import team from "../../examples/team.sca?raw";
import warehouse from "../../examples/warehouse.sca?raw";

export interface Example {
  id: string;
  name: string;
  about: string;
  text: string;
}

export const DRONE: Example = {
  id: "drone",
  name: "The paper's drone",
  about: "Who is to blame for a wasted move?",
  text: drone,
};
export const STARTER: Example = {
  id: "starter",
  name: "Starter",
  about: "One component, and one threshold.",
  text: starter,
};

/** The examples by what they teach, from the first steps on. */
export const TOPICS: { title: string; examples: Example[] }[] = [
  {
    title: "Thresholds and blame",
    examples: [STARTER, DRONE],
  },
  {
    title: "Variables, and a way home",
    examples: [
      {
        id: "warehouse",
        name: "Warehouse robot",
        about: "Too lenient, or too strict?",
        text: warehouse,
      },
      {
        id: "sentry",
        name: "Patrol robot",
        about: "Case study: duty against a battery.",
        text: sentry,
      },
    ],
  },
  {
    title: "How actions compose",
    examples: [
      {
        id: "antenna",
        name: "Antenna",
        about: "Three ways for actions to compose.",
        text: antenna,
      },
      {
        id: "ports",
        name: "Port automata",
        about: "A buffer, and the need for fairness.",
        text: ports,
      },
      {
        id: "circuit",
        name: "Reo circuit",
        about: "Case study: when may data be lost?",
        text: circuit,
      },
    ],
  },
  {
    title: "Preferences other than costs",
    examples: [
      {
        id: "channel",
        name: "Lossy channel",
        about: "Two agents, and unlikely losses.",
        text: channel,
      },
      {
        id: "patrol",
        name: "Drone on patrol",
        about: "Route, wildlife, cost and safety.",
        text: patrol,
      },
      {
        id: "caveat",
        name: "Appendix B",
        about: "Preferences that cannot be compared.",
        text: caveat,
      },
    ],
  },
  {
    title: "Many components",
    examples: [
      {
        id: "philosophers",
        name: "Philosophers",
        about: "A deadlock, and who disagrees in it.",
        text: philosophers,
      },
      {
        id: "team",
        name: "Patrol team",
        about: "Case study: careful alone, rash together.",
        text: team,
      },
      {
        id: "swarm",
        name: "Swarm",
        about: "Fifty rovers, and 10⁵⁰ states.",
        text: swarm,
      },
    ],
  },
];

export const EXAMPLES = TOPICS.flatMap(({ examples }) => examples);
