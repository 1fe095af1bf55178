-- One row for each record that devices copy, stamped by triggers so that no write can forget to.

create table sync_feed (
	collection text not null,
	id text collate "C" not null,
	-- The transaction that last changed the record.
	xid xid8 not null default pg_current_xact_id(),
	-- Who may see it: campus codes, user ids, '*' for every campus, or a permission's name.
	audience text[] not null,
	-- All who ever could, since they must be told to drop it.
	ever text[] not null,
	primary key (collection, id)
);
create index on sync_feed (collection, xid, id);

create function announce(of_collection text, record_id text, to_audience text[]) returns void language sql as $$
	insert into sync_feed as feed (collection, id, audience, ever)
	values (of_collection, record_id, to_audience, to_audience)
	on conflict (collection, id) do update set
		xid = pg_current_xact_id(),
		audience = excluded.audience,
		ever = array(select distinct unnest(feed.ever || excluded.audience))
	where feed.xid <> pg_current_xact_id() or feed.audience <> excluded.audience
$$;

-- Arguments: the table's name on a device, its key column, and its audience.
create function announce_table_row() returns trigger language plpgsql as $$
begin
	perform announce('tables', tg_argv[0] || ':' || (to_jsonb(coalesce(new, old)) ->> tg_argv[1]), tg_argv[2]::text[]);
	return null;
end $$;

create trigger announce after insert or update or delete on pay_dates
	for each row execute function announce_table_row('payDates', 'id', '{*}');
create trigger announce after update of step on cycles
	for each row execute function announce_table_row('payDates', 'pay_date_id', '{*}');
do $$
declare
	name text;
	on_device text;
	audience text;
begin
	for name, on_device, audience in values
		('campuses', 'campuses', '{*}'), ('departments', 'departments', '{*}'), ('funds', 'funds', '{*}'),
		('job_codes', 'jobCodes', '{*}'), ('extra_duty_codes', 'extraDutyCodes', '{*}'),
		('leave_types', 'leaveTypes', '{*}'), ('absence_reasons', 'absenceReasons', '{*}'),
		('substitute_rates', 'substituteRates', '{*}'),
		('deduction_codes', 'deductionCodes', '{}'), ('workers_comp_codes', 'workersCompCodes', '{*}')
	loop
		execute format(
			'create trigger announce after insert or update or delete on %I for each row execute function announce_table_row(%L, ''code'', %L)',
			name, on_device, audience
		);
	end loop;
end $$;
create trigger announce_new after insert on accounts
	for each row when (not new.derived) execute function announce_table_row('accounts', 'code', '{*}');
create trigger announce after update or delete on accounts
	for each row execute function announce_table_row('accounts', 'code', '{*}');

-- Whatever changes an employee's rows or balances ends by raising the employee's revision.
-- A campus sees everyone with a job there, and every substitute.
create function announce_employees() returns trigger language plpgsql as $$
begin
	insert into sync_feed as feed (collection, id, audience, ever)
	select collection, emp_nbr, audience, audience
	from touched, lateral (values
		('staff', '{}'::text[]),
		('employees', array(
			select distinct case when pay_type = '4' then '*' else campus end
			from jobs where jobs.emp_nbr = touched.emp_nbr
		))
	) as copies (collection, audience)
	on conflict (collection, id) do update set
		xid = pg_current_xact_id(),
		audience = excluded.audience,
		ever = case when feed.ever @> excluded.audience then feed.ever
			else array(select distinct unnest(feed.ever || excluded.audience)) end;
	return null;
end $$;
create trigger announce after update on employees
	referencing new table as touched execute function announce_employees();

create function announce_transmittals() returns trigger language plpgsql as $$
begin
	insert into sync_feed as feed (collection, id, audience, ever)
	select 'transmittals', id, audience, audience
	from touched, lateral (select case when office_only then '{}' else array[campus] end) as own (audience)
	on conflict (collection, id) do update
	set xid = pg_current_xact_id(), audience = excluded.audience,
		ever = case when feed.ever @> excluded.audience then feed.ever else feed.ever || excluded.audience end;
	return null;
end $$;
create trigger announce_new after insert on transmittals referencing new table as touched
execute function announce_transmittals();
create trigger announce after update on transmittals referencing new table as touched
execute function announce_transmittals();

create function announce_returned_entry() returns trigger language plpgsql as $$
begin
	perform announce('returned', new.id::text, new.audience);
	return null;
end $$;
create trigger announce after insert or update on returned_entries
	for each row execute function announce_returned_entry();

create function announce_sign_off() returns trigger language plpgsql as $$
begin
	perform announce('signOffs', new.id::text, array[new.campus]);
	return null;
end $$;
create trigger announce after insert on sign_offs for each row execute function announce_sign_off();

-- Nothing is pulled under 'access'. It wakes a user's devices, to find that their access changed.
create function announce_access() returns trigger language plpgsql as $$
declare user_id text := to_jsonb(old) ->> tg_argv[0];
begin
	perform announce('access', user_id, array[user_id]);
	return null;
end $$;
create trigger announce after update on users for each row execute function announce_access('id');
create trigger announce after delete on sessions for each row execute function announce_access('user_id');
