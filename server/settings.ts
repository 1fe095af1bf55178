import { resolve } from 'node:path';
import envPaths from 'env-paths';

export interface Settings {
	dataFolder: string;
	databaseUrl?: string;
	key?: string;
}

export const systemFolders = envPaths('paydate', { suffix: '' });

export function readSettings(env: NodeJS.ProcessEnv): Settings {
	return {
		dataFolder: resolve(env.PAYDATE_DATA || systemFolders.data),
		databaseUrl: env.DATABASE_URL || undefined,
		key: env.PAYDATE_KEY || undefined
	};
}
