/** Commands of PVS that Entail does not have. Each says so, and ends the step that calls it. */
import { Unavailable } from '../kernel/monitor'
import { param } from './parameters'
import type { Command, CommandGroup } from './registry'

const MISSING: Readonly<Record<string, string>> = {
  'abstraction apart from abstract-and-mc': 'abstract abs-simp',
  'the WS1S decision procedure': 'ws1s ws1s-simp presburger',
  'external solvers':
    'rahd smt smt-simp smt-grind smt-with-rewrites yices yices2 ygrind y2grind y2simp yices-with-rewrites yices2-with-rewrites',
  'trusted oracles and Lisp': 'trust! trust-branch! load-files',
}

function lacking(name: string, help: string): Command {
  return {
    name,
    parameters: { arguments: param.rest(param.any()) },
    help,
    run: () => {
      throw new Unavailable(`${name} is not available: ${help.replace(/^It/, 'it')}`)
    },
    unavailable: true,
  }
}

export const UNAVAILABLE_COMMANDS: CommandGroup = {
  title: 'Not available yet',
  commands: [
    ...Object.entries(MISSING).flatMap(([topic, names]) =>
      names.split(' ').map((name) => lacking(name, `Entail has no commands for ${topic} yet.`)),
    ),
    lacking('metit', 'It needs the outside program MetiTarski, whose answers Entail could not check.'),
  ],
}
