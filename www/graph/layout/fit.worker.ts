import { serve } from "../../engine/serve";
import { fit } from "./fit";
import { placed } from "./placed";

serve(([skeleton, room]: Parameters<typeof fit>) =>
  skeleton.places
    ? placed(skeleton, skeleton.places, room)
    : fit(skeleton, room),
);
