import js from '@eslint/js'
import svelte from 'eslint-plugin-svelte'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

/** The engine's layers, lowest first. A layer imports only from those before it. */
const ENGINE = [
  'syntax',
  'logic',
  'typecheck',
  'decide',
  'evaluate',
  'kernel',
  'strategies',
  'proof',
  'search',
  'pvsio',
]
const OUTER = ['workspace', 'service', 'hosts']
const HOST_MODULES = { regex: '^(node:|electron$)', message: 'The engine and the renderer use no host modules.' }
const KERNEL_ONLY = {
  regex: '/kernel/inference$',
  allowTypeImports: true,
  message: 'Only the kernel makes inferences.',
}

const layers = (names) => ({
  regex: `(^|/)\\.\\./(${names.join('|')})/`,
  message: 'Imports run one way: see docs/architecture.md.',
})
const restrict = (folder, ...patterns) => ({
  files: [`${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns: [...patterns, KERNEL_ONLY] }] },
})

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results', 'playwright-report', '**/*.generated.*'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  {
    files: ['{src-main,shared,scripts}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  ENGINE.map((name, i) =>
    restrict(`src-main/engine/${name}`, HOST_MODULES, layers([...ENGINE.slice(i + 1), ...OUTER])),
  ),
  restrict('src-main/workspace', layers(['service', 'hosts'])),
  restrict('src-main/service', layers(['hosts'])),
  restrict('src-main/hosts'),
  restrict('src-renderer', HOST_MODULES, layers(['src-main'])),
  restrict('shared', HOST_MODULES, layers(['src-main', 'src-renderer'])),
)
