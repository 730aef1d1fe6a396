/** The file in an archive that holds all of a bundle but its files. No file of a workspace may take its name. */
export const manifestPath = 'parlance.json';
