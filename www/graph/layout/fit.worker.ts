import { serve } from "../../engine/serve";
import { fit } from "./fit";

serve((request: Parameters<typeof fit>) => fit(...request));
