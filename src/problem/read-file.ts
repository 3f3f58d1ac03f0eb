// Apart from the readers, whose declarations name packages that are bundled and that a user does not have.
export type ReadFile = (relativePath: string) => Uint8Array;
