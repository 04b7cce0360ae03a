/** The panels under the picture. */
export const PANELS = ["check", "sweep", "trace", "simulator"] as const;
export type Panel = (typeof PANELS)[number];
