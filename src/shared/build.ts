declare const KORRO_BUILD: number | undefined;

/** A checksum of the sources, which the build puts in. Facts that another build cached are not trusted. */
export const BUILD: number = typeof KORRO_BUILD === 'number' ? KORRO_BUILD : 0;
