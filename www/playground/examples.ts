import antenna from "../../examples/antenna.sca?raw";
import caveat from "../../examples/caveat.sca?raw";
import channel from "../../examples/channel.sca?raw";
import drone from "../../examples/drone.sca?raw";
import patrol from "../../examples/patrol.sca?raw";
import philosophers from "../../examples/philosophers.sca?raw";
import ports from "../../examples/ports.sca?raw";
import starter from "../../examples/starter.sca?raw";
import swarm from "../../examples/swarm.sca?raw";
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

export const EXAMPLES: Example[] = [
  STARTER,
  DRONE,
  {
    id: "warehouse",
    name: "Warehouse robot",
    about: "Variables, and always a way home.",
    text: warehouse,
  },
  {
    id: "caveat",
    name: "Appendix B",
    about: "Preferences that cannot be compared.",
    text: caveat,
  },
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
    id: "philosophers",
    name: "Philosophers",
    about: "A deadlock, and who disagrees in it.",
    text: philosophers,
  },
  {
    id: "patrol",
    name: "Drone on patrol",
    about: "Route, wildlife, cost and safety.",
    text: patrol,
  },
  {
    id: "channel",
    name: "Lossy channel",
    about: "Two agents, and unlikely losses.",
    text: channel,
  },
  {
    id: "swarm",
    name: "Swarm",
    about: "Fifty rovers, and 10⁵⁰ states.",
    text: swarm,
  },
];
