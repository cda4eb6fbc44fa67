import { buildGrammars } from '../scripts/build-grammar'

export default async function setup() {
  await buildGrammars()
}
