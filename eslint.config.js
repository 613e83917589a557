import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

// Imports point down this list, never up.
const layers = [
  'cli',
  'integrations',
  'runners',
  'engine',
  'incremental',
  'verify',
  'api',
  'docs',
  'apply',
  'queries',
  'cache',
  'samples',
  'modules',
  'markdown',
  'languages',
  'packages',
  'config',
  'snapshot',
  'git',
  'shared',
];

// What renders or verifies docs. It reads through queries/, so that all it depends on is in its traces.
const traced = ['verify', 'api', 'docs', 'samples', 'modules', 'packages'];
const ROUND_QUERIES = 'Ask through queries/, which keeps a trace of what was read.';

const direction = (layer, depth) => ({
  files: [`src/${layer}/**/*.ts`],
  rules: {
    'no-restricted-syntax': [
      'error',
      ...layers.slice(0, depth).map((above) => ({
        selector: `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)[source.value=/^(\\.\\.\\u002F)+${above}\\u002F/]`,
        message: `${layer}/ may not import from ${above}/, which is above it.`,
      })),
      ...(traced.includes(layer)
        ? [
            "MemberExpression[property.name=/^(snapshot|facts)$/][object.type!='ThisExpression']",
            'ObjectPattern > Property[key.name=/^(snapshot|facts)$/]',
            'ImportSpecifier[imported.name=/^(unrecorded|readLf)$/]',
            ':matches(ImportDeclaration, ImportExpression)[source.value=/^(node:)?(fs|child_process)|\\u002F(git\\u002F|snapshot\\u002F(?!text|content))/]',
          ].map((selector) => ({ selector, message: ROUND_QUERIES }))
        : []),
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
