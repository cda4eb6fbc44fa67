/** All that a running program can reach outside the engine. A method that fails or is refused throws a `ProgramError`. */
export interface World {
  write(text: string, isError: boolean): void
  /** More of standard input, or nothing at its end. */
  read(): string | undefined
  /** The full name of a file. */
  locate(name: string): string
  exists(name: string): boolean
  readFile(name: string): string
  /** Appends to a file, or replaces what it holds. */
  writeFile(name: string, text: string, append: boolean): void
  rename(from: string, to: string): void
  variable(name: string): string | undefined
  /** The exit status and the output of a shell command. */
  command(line: string): readonly [number, string]
  sleep(seconds: number): void
}

/** Ends the evaluation, with a message for the user. A program cannot catch it. */
export class ProgramError extends Error {}
