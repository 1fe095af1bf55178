import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const forbidImports = (...patterns) => ({
	'@typescript-eslint/no-restricted-imports': ['error', { patterns }]
});

export default defineConfig(
	{ ignores: ['dist', '.svelte-kit', 'test-results'] },
	js.configs.recommended,
	ts.configs.strict,
	svelte.configs.recommended,
	{
		languageOptions: { globals: { ...globals.browser, ...globals.node } },
		rules: {
			eqeqeq: 'error',
			'no-restricted-globals': ['error', { name: 'parseFloat', message: 'Use Money or Exact.' }],
			// The app is always served from the root of its address.
			'svelte/no-navigation-without-resolve': 'off'
		}
	},
	{
		files: ['**/*.svelte', '**/*.svelte.ts'],
		languageOptions: { parserOptions: { parser: ts.parser } }
	},
	{
		files: ['src/**/*.{ts,svelte}', 'server/**/*.ts'],
		rules: {
			'@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }]
		}
	},
	{
		files: ['server/**/*.ts'],
		languageOptions: { parserOptions: { projectService: true } },
		rules: {
			'@typescript-eslint/no-floating-promises': 'error',
			...forbidImports({
				regex: '(^\\$lib|/src/lib)/(?!domain/)|^\\$app/',
				message: 'The server shares only the domain with the browser.'
			})
		}
	},
	{
		files: ['server/payroll/{calculate,review}/**'],
		rules: forbidImports({
			regex: '^(?!\\./|\\.\\./calculate/|\\$lib/domain/)',
			message: 'The calculation does no I/O: it imports only itself and the domain.'
		})
	},
	{
		files: ['src/**'],
		rules: forbidImports(
			{
				regex: '(^\\$|\\.\\./)server/(?!http/router$)',
				message: "The browser imports only the router's type from the server."
			},
			{
				regex: '(^\\$|\\.\\./)server/http/router$',
				allowTypeImports: true,
				message: 'Import the router as a type.'
			}
		)
	},
	{
		files: ['src/lib/domain/**'],
		rules: forbidImports({
			regex: '^\\$|^node:|\\.\\./(\\.\\./|local|ui)',
			message: 'The domain imports nothing else of ours, and does no I/O.'
		})
	},
	{ files: ['tests/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } }
);
