// The words of the language, as the engine's lexer lists them.
import words from "../../pkg/vocabulary.json";
import type { Vocabulary } from "../engine/engine";

export const VOCABULARY: Vocabulary = words;
export const NAME = /[\p{XID_Start}_]\p{XID_Continue}*/u;
/** Any number of indices, each of which may hold one more level of them. */
export const INDICES = /(?:\[(?:[^[\]]|\[[^[\]]*\])*\])*/u;
