// What a link or an embed opens on.
import type { Panel } from "./panel";
import type { View } from "./picture";
import type { Step } from "./run";

export interface Selection {
  system?: string;
  check?: string;
  step?: number;
  view?: View;
  onlyAllowed?: boolean;
  /** The map's variables: across, then up. */
  axes?: string[];
  panel?: Panel;
  explained?: boolean;
  trace?: TraceSelection;
  simulation?: SimulationSelection;
}

export interface TraceSelection {
  text: string;
  column?: string;
  case?: string;
}

export interface SimulationSelection {
  steps: Step[];
  unavailable: string[];
  goal: string;
}
