import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

// Imports point down this list, never up.
const layers = [
  'cli',
  'integrations',
  'runners',
  'engine',
  'verify',
  'api',
  'docs',
  'apply',
  'graph',
  'cache',
  'samples',
  'markdown',
  'modules',
  'languages',
  'packages',
  'config',
  'snapshot',
  'git',
  'shared',
];

const direction = (layer, depth) => ({
  files: [`src/${layer}/**/*.ts`],
  rules: {
    'no-restricted-syntax': [
      'error',
      ...layers.slice(0, depth).map((above) => ({
        selector: `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)[source.value=/^(\\.\\.\\u002F)+${above}\\u002F/]`,
        message: `${layer}/ may not import from ${above}/, which is above it.`,
      })),
    ],
    'no-restricted-imports': [
      'error',
      ...(layer === 'git' ? [] : [{ name: 'simple-git', message: 'Only git/ runs git.' }]),
    ],
    'no-restricted-properties': [
      'error',
      ...(layer === 'cli' ? [] : ['stdout', 'stderr', 'exit', 'exitCode']).map((property) => ({
        object: 'process',
        property,
        message: 'Only cli/ prints or exits.',
      })),
    ],
  },
});

export default ts.config(
  { ignores: ['dist', 'build', '**/node_modules'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['src/**/*.ts'],
    rules: {
      'no-console': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  layers.map(direction),
);
