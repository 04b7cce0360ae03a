/** The panels under the picture. */
export type Panel = "check" | "sweep" | "trace" | "simulator";
