<script lang="ts">
	import { addDays, startOf } from '$lib/domain/day';
	import { optional, readCells, type Cells, type Problems } from '$lib/domain/records/fields';
	import * as typed from '$lib/domain/typed';
	import { Remote } from '$lib/local/requests.svelte';
	import { getSession } from '$lib/local/session.svelte';
	import Card from '$lib/ui/Card.svelte';

	import Form from '$lib/ui/Form.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import Page from '$lib/ui/Page.svelte';
	import FieldGrid from '$lib/ui/records/FieldGrid.svelte';
	import AuditTable from './AuditTable.svelte';

	const { api } = getSession();
	/** The last id of each newer page. */
	let passed = $state<string[]>([]);
	const FIELDS = {
		person: optional('Person', typed.text(80), { hint: 'Who did it.' }),
		empNbr: optional('Emp Nbr', typed.empNbr),
		from: optional('From', typed.day),
		to: optional('To', typed.day)
	};
	let cells = $state<Cells>({});
	let problems = $state<Problems>({});
	let search = $state.raw({});
	const log = new Remote(() => api.audit.read.query({ ...search, before: passed.at(-1) ?? null }));

	function submit(): void {
		const { values, ...read } = readCells(FIELDS, cells);
		problems = read.problems;
		if (!values) return;
		const { person, empNbr, from, to } = values;
		if (from && to && to < from) return void (problems = { to: 'This is before From.' });
		search = {
			person: person ?? undefined,
			empNbr: empNbr ?? undefined,
			from: from ? startOf(from) : undefined,
			until: to ? startOf(addDays(to, 1)) : undefined
		};
		passed = [];
	}
</script>

<Page title="Audit log" about="Who did what, newest first. Nothing here can be changed or removed.">
	<Card>
		<Form label="Search the log" onsubmit={submit}>
			<FieldGrid fields={FIELDS} {problems} bind:cells />
			<div class="row"><button class="primary">Search</button></div>
		</Form>
	</Card>
	<Loaded from={log}>
		{#snippet children({ rows, more })}
			<Card flush>
				<AuditTable {rows} withEmployee />
			</Card>
			<div class="row end">
				<button disabled={passed.length === 0} onclick={() => passed.pop()}>Newer</button>
				<button disabled={!more} onclick={() => passed.push(rows.at(-1)?.id ?? '0')}>Older</button>
			</div>
		{/snippet}
	</Loaded>
</Page>
