/** A property's name, without what its spellings differ in. */
export const flatName = (name: string): string => name.toLowerCase().replace(/[-_.[\]]/g, '');
