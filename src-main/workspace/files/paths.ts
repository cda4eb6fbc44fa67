import { relative, sep } from 'node:path'

/** The path from a folder, with `/` on every platform. */
export const pathFrom = (folder: string, file: string): string => relative(folder, file).replaceAll(sep, '/')
