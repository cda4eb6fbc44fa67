import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { installedPath } from '../../../src-main/workspace/installation'
import { project } from './support'

const page = readFileSync(installedPath('docs', 'tutorial.md'), 'utf8')
const blocks = (language) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(([, text]) => text)

it("prints the tutorial's lines, in order, for the tutorial's commands", () => {
  const { entail } = project({ 'sum.pvs': blocks('pvs')[0] })
  const runs = blocks('console').join('').split('$ entail ').slice(1)
  expect(runs.length).toBeGreaterThan(5)
  for (const run of runs) {
    const [command, ...lines] = run.trimEnd().split('\n')
    const typed = lines.flatMap((line) => (line.startsWith('Rule? ') ? line.slice('Rule? '.length) : []))
    let rest = entail(command.replaceAll("'", ''), typed.join('\n')).stdout
    for (const line of lines.filter((line) => line !== '...')) {
      expect(rest, command).toContain(line)
      rest = rest.slice(rest.indexOf(line) + line.length)
    }
  }
})
