// One user's data on this device, kept in step with the server and live for the screens.
import type { Subscription } from 'rxjs';
import {
	COLLECTIONS,
	type Change,
	type Copies,
	type EmployeeCopy,
	type Profile,
	type TableRow,
	type TransmittalCopy
} from '$lib/domain/sync';
import { buildLookups } from '$lib/domain/transmittals/lookups';
import { messageOf, troubleOf, type Api, type Trouble } from './api';
import { Copy } from './copy';
import { shownEntries } from './entries';
import { shownReturned } from './returned';
import { shownSignOffs } from './sign-offs';
import { shownStaff } from './staff';
import { Outbox, type Queued } from './outbox';
import { deviceId, recall, remember } from './remembered';
import { browserStorages } from './storage';
import { Syncer } from './syncer';

const CHECK_IN_MS = 3000;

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
	/** The first pull has not finished, so an empty list does not yet mean that there is nothing. */
	readonly loading = $derived(this.connection === 'connecting' && this.employees.length === 0);

	private subscriptions: Subscription[] = [];
	private timer: ReturnType<typeof setTimeout> | undefined;
	private round: Promise<void> | undefined;
	private again = false;
	private closed = false;

	private constructor(
		readonly profile: Profile,
		private readonly outbox: Outbox,
		private readonly copy: Copy,
		private readonly syncer: Syncer,
		private readonly onProfile: (profile: Profile) => void
	) {}

	static async open(
		api: Api,
		profile: Profile,
		onProfile: (profile: Profile) => void
	): Promise<Device> {
		const { durable, quick } = browserStorages();
		const copyName = `paydate-copy-${profile.user.id}-${profile.scope}`;
		// A copy made under other access may hold what this user can no longer see.
		const lastCopy = recall<string>(`copy of ${profile.user.id}`);
		if (lastCopy && lastCopy !== copyName) await Copy.erase(lastCopy, quick);
		remember(`copy of ${profile.user.id}`, copyName);

		const [outbox, copy] = await Promise.all([
			Outbox.open(`paydate-outbox-${profile.user.id}`, durable),
			Copy.open(copyName, quick)
		]);
		const device = new Device(
			profile,
			outbox,
			copy,
			new Syncer({ api, deviceId: deviceId(), profile, outbox, copy }),
			onProfile
		);
		await device.start();
		return device;
	}

	private async start(): Promise<void> {
		// Read once first, so that no screen flashes empty.
		const { copy, outbox } = this;
		const [queue, ...copies] = await Promise.all([
			outbox.all(),
			...COLLECTIONS.map(async (name) => ({ [name]: await copy.read(name) }))
		]);
		Object.assign(this, { queue }, ...copies);
		this.subscriptions = [
			outbox.watch((queue) => (this.queue = queue)),
			...COLLECTIONS.map((name) =>
				copy.watch(name, (rows) => Object.assign(this, { [name]: rows }))
			)
		];
		for (const event of ['online', 'offline', 'visibilitychange'])
			addEventListener(event, this.sync);
		this.sync();
	}

	/** Resolves once the changes are stored on the device. They are sent when they can be. */
	async save(...changes: Change[]): Promise<void> {
		await this.outbox.add(changes).catch((cause: unknown) => {
			throw new Error(
				'Not saved: this device could not store it, and may be full. What you typed is still here. Free some space, then save again.',
				{ cause }
			);
		});
		this.sync();
	}

	/** Now, or straight after the round that is under way. */
	readonly sync = (): void => {
		clearTimeout(this.timer);
		this.again = this.round !== undefined;
		if (this.round || this.closed) return;
		this.round = this.syncOnce().finally(() => {
			this.round = undefined;
			if (!this.closed) this.timer = setTimeout(this.sync, this.again ? 0 : CHECK_IN_MS);
		});
	};

	private async syncOnce(): Promise<void> {
		try {
			const profile = await this.syncer.round();
			const isOurs = profile.user.id === this.profile.user.id;
			this.connection = isOurs ? 'online' : 'signedOut';
			if (isOurs && !this.closed) this.onProfile(profile);
		} catch (error) {
			this.connection = troubleOf(error);
			this.problem = messageOf(error);
		}
	}

	async close(): Promise<void> {
		this.closed = true;
		clearTimeout(this.timer);
		for (const event of ['online', 'offline', 'visibilitychange'])
			removeEventListener(event, this.sync);
		for (const subscription of this.subscriptions) subscription.unsubscribe();
		await this.outbox.close();
		await this.copy.close();
	}
}
