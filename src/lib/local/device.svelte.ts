// One user's data on this device, kept in step with the server and live for the screens.

import { SvelteSet } from 'svelte/reactivity';
import {
	COLLECTIONS,
	type Change,
	type CollectionName,
	type Copies,
	type EmployeeCopy,
	type Profile,
	type TableRow,
	type TransmittalCopy
} from '$lib/domain/sync';
import { buildLookups } from '$lib/domain/transmittals/lookups';
import { messageOf, troubleOf, type Api, type Trouble } from './api';
import { describeClearing, rememberStore } from './clearing';
import { shownEntries } from './entries';
import { shownReturned } from './returned';
import { shownSignOffs } from './sign-offs';
import { shownStaff } from './staff';
import type { Queued } from './outbox';
import { Pace } from './pace';
import { deviceProof } from './remembered';
import { browserStorages } from './storage';
import { openStores, type Stores } from './stores';
import { Syncer } from './syncer';

const FEW: readonly CollectionName[] = ['tables', 'returned', 'signOffs'];
const MOMENT_MS = 300;
const TIDY_AFTER_MS = 30_000;
const RESTORED =
	'The server was restored from a backup. This device has fetched its records afresh, and sends your recent work again. Check your entries, and Returned.';

interface Listeners {
	onProfile(profile: Profile): void;
	onSignedOut(): void;
}

export class Device {
	tables = $state.raw<TableRow[]>([]);
	employees = $state.raw<EmployeeCopy[]>([]);
	transmittals = $state.raw<TransmittalCopy[]>([]);
	returned = $state.raw<Copies['returned'][]>([]);
	staff = $state.raw<Copies['staff'][]>([]);
	signOffs = $state.raw<Copies['signOffs'][]>([]);
	queue = $state.raw<Queued[]>([]);
	connection = $state<'connecting' | 'online' | Trouble>('connecting');
	problem = $state('');

	readonly lookups = $derived(buildLookups(this.tables, this.employees));
	readonly shown = $derived.by(() => ({
		entries: shownEntries(this.transmittals, this.queue, this.profile.user.name),
		...shownReturned(this.returned, this.queue, this.profile.user.name)
	}));
	readonly shownSignOffs = $derived.by(() =>
		shownSignOffs(this.signOffs, this.queue, this.profile.user.name)
	);
	readonly shownStaff = $derived(shownStaff(this.staff, this.queue));
	readonly unsent = $derived(this.queue.filter((one) => !one.answer));
	/** Collections that have been read from the store, and pulled if they were empty. */
	private readonly ready = new SvelteSet<CollectionName>();
	/** Until then an empty list does not mean that there is nothing. */
	readonly loading = $derived(
		!this.has('tables') || !this.has('employees') || !this.has('transmittals')
	);
	/** A long pull is under way, or was cut off, so lists may be incomplete. */
	filling = $state(false);
	/** Something that happened to the store, which the user must know. */
	news = $state('');
	/** Whether the browser has promised not to clear the store when space runs low. */
	persistent = $state<boolean>();

	private readonly pace: Pace;
	private closed = false;

	private constructor(
		readonly profile: Profile,
		private readonly stores: Stores,
		api: Api,
		private readonly listeners: Listeners
	) {
		const syncer = new Syncer({
			api,
			proof: deviceProof(),
			profile,
			...stores,
			onPulled: (name) => this.ready.add(name),
			onFilling: () => (this.filling = true)
		});
		this.pace = new Pace({ run: () => this.syncOnce(syncer), watch: (stop) => syncer.watch(stop) });
	}

	static async open(api: Api, profile: Profile, listeners: Listeners): Promise<Device> {
		const device = new Device(
			profile,
			await openStores(profile, browserStorages()),
			api,
			listeners
		);
		await device.start();
		return device;
	}

	has(name: CollectionName): boolean {
		return this.ready.has(name);
	}

	private async start(): Promise<void> {
		const { copy, outbox, offeredAgain } = this.stores;
		const watch = async (name: CollectionName): Promise<void> => {
			await copy.watch(name, (rows) => {
				Object.assign(this, { [name]: rows });
				if (rows.length > 0) this.ready.add(name);
			});
		};
		// Screens wait for the tables and a moment more. The rest can be many, and they show that it is coming.
		await Promise.all(FEW.map(watch));
		const rest = Promise.all(COLLECTIONS.filter((name) => !FEW.includes(name)).map(watch));
		await Promise.race([rest, new Promise((resolve) => setTimeout(resolve, MOMENT_MS))]);
		this.news = offeredAgain > 0 ? RESTORED : describeClearing(this.profile, outbox);
		outbox.watch((queue) => {
			this.queue = queue;
			rememberStore(this.profile, outbox, this.unsent.length);
		});
		void rest.then(() => this.pace.start());
		void navigator.storage?.persist?.().then(
			(granted) => (this.persistent = granted),
			() => undefined
		);
		setTimeout(() => this.closed || outbox.forgetKept('old').catch(() => undefined), TIDY_AFTER_MS);
	}

	/** Resolves once the changes are stored on the device. They are sent when they can be. */
	async save(...changes: Change[]): Promise<void> {
		await this.stores.outbox.add(changes).catch((cause: unknown) => {
			throw new Error(
				'Not saved: this device could not store it, and may be full. What you typed is still here. Free some space, then save again.',
				{ cause }
			);
		});
		this.sync();
	}

	readonly sync = (): void => this.pace.now();

	private async syncOnce(syncer: Syncer): Promise<boolean> {
		try {
			const profile = await syncer.round();
			this.filling = false;
			const isOurs = profile.user.id === this.profile.user.id;
			this.connection = isOurs ? 'online' : 'signedOut';
			if (isOurs && !this.closed) this.listeners.onProfile(profile);
			return profile.scope === this.profile.scope;
		} catch (error) {
			this.connection = troubleOf(error);
			this.problem = messageOf(error);
			// What is here is all there will be for now.
			for (const name of COLLECTIONS) this.ready.add(name);
			if (this.connection === 'signedOut' && !this.closed) this.listeners.onSignedOut();
			return false;
		}
	}

	async close(): Promise<void> {
		this.closed = true;
		this.pace.stop();

		await this.stores.outbox.close();
		await this.stores.copy.close();
	}
}
