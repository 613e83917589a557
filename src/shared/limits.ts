/** The largest doc or source file that Korro reads. */
export const MAX_FILE_BYTES = 16 * 1024 * 1024;

/** The deepest nesting of brackets, strings, comments or regions that Korro follows. */
export const MAX_NESTING = 1000;
