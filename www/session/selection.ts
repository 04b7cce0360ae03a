// What a link or an embed opens on.
import type { Panel } from "./panel";
import type { PictureSelection } from "./picture";
import type { Step } from "./run";

export interface Selection extends PictureSelection {
  system?: string;
  check?: string;
  step?: number;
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
