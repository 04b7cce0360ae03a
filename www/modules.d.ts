declare module "*.md" {
  const html: string;
  export default html;
}

/** Whether this is the build that is one HTML file, with no others beside it. */
declare const IS_SINGLE_FILE: boolean;
