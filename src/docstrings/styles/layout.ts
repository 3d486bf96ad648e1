export { prefixed } from "../../facts/doc-comments/layout.ts";
