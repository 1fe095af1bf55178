import type { RxStorage } from 'rxdb/plugins/core';
import { getRxStorageDexie } from 'rxdb/plugins/storage-dexie';

export type DeviceStorage = RxStorage<unknown, unknown>;

export interface Storages {
	/** For what the user typed. */
	durable: DeviceStorage;
	/** For what can be pulled again. */
	quick: DeviceStorage;
}

export function browserStorages(): Storages {
	// By default Chromium reports a write done before it is on disk, where a flat battery loses it.
	return {
		durable: getRxStorageDexie({ chromeTransactionDurability: 'strict' }),
		quick: getRxStorageDexie()
	};
}
