-- Nothing depended on the source when this was written. The script looks
-- again, and refuses if something does.
--
-- Verifies again, keeps public.sales as public.sales_backup and puts a view of
-- the new tables in its place.
--
-- The view is read-only: whatever writes to the source must write to the new
-- tables from then on.

-- Each check must see all that was committed before the locks were granted.
begin isolation level read committed;

-- Read this file as it was written, print floats in full so that they compare
-- exactly, and fail rather than let a row security policy hide rows.
set local client_encoding = 'UTF8';
set local standard_conforming_strings = on;
set local extra_float_digits = 3;
set local row_security = off;
set local jit = off;
set local lock_timeout = '30s';

do $unjoin$
#variable_conflict use_column
begin
  if not (to_regclass('public.sales') is not null)
  then
    raise exception using message =
        'Unjoin: There is no public.sales. Check that this is the right database.';
  end if;

  if exists (
    select from pg_catalog.pg_class
    where oid = to_regclass('public.sales') and relkind in ('v', 'm'))
  then
    raise exception using message =
        'Unjoin: public.sales is a view now, so the cutover has run. The old rows were kept in public.sales_backup.';
  end if;

  if not (to_regclass('public.sales_joined') is not null)
    or not (to_regclass('public.sale') is not null)
    or not (to_regclass('public.item') is not null)
  then
    raise exception using message =
        'Unjoin: public.sales_joined or one of its tables is missing. Run the migration first.';
  end if;

  if to_regclass('public.sales_backup') is not null
  then
    raise exception using message =
        'Unjoin: The name public.sales_backup is taken. Rename what has it.';
  end if;

  -- Keep writers out until the commit.
  if current_setting('transaction_isolation') <> 'read committed'
  then
    raise exception using message =
        'Unjoin: Run this script at the isolation level READ COMMITTED.';
  end if;

  if has_table_privilege(to_regclass('public.sales'),
      'update, delete, truncate') then
    lock table public.sales in exclusive mode;
  end if;

  lock table public.sale, public.item in share mode;

  -- Whatever depends on the source would stay with the backup, and miss all
  -- later changes.
  declare
    dependents text := (
    select string_agg(replace(dependent, 'rule _RETURN on ', ''), '; '
        order by dependent) from (
      with recursive family (id) as (
        select to_regclass('public.sales')::oid
        union
        select inhrelid from pg_catalog.pg_inherits,
            family where inhparent = id
      )
      select pg_describe_object(d.classid, d.objid, d.objsubid) as dependent
      from pg_catalog.pg_depend d, pg_catalog.pg_class c
      where c.oid in (select id from family) and d.deptype = 'n'
        and (d.refclassid, d.refobjid) in (('pg_class'::regclass, c.oid),
            ('pg_type'::regclass, c.reltype))
        and d.classid not in ('pg_constraint'::regclass,
            'pg_attrdef'::regclass)
      union
      select pg_describe_object('pg_constraint'::regclass, oid,
          0) from pg_catalog.pg_constraint
      where contype = 'f' and confrelid in (select id from family)
      union
      select pg_describe_object(classid, objid, 0) from pg_catalog.pg_depend
      where refclassid = 'pg_class'::regclass
          and refobjid in (select id from family)
        and classid in ('pg_policy'::regclass, 'pg_rewrite'::regclass,
            'pg_publication_rel'::regclass)
      union
      select pg_describe_object('pg_trigger'::regclass, oid,
          0) from pg_catalog.pg_trigger
      where tgrelid in (select id from family) and not tgisinternal
      union
      select 'row security on ' || oid::regclass from pg_catalog.pg_class
      where oid = to_regclass('public.sales') and relrowsecurity
      union
      select 'parent table ' || inhparent::regclass from pg_catalog.pg_inherits
      where inhrelid = to_regclass('public.sales')
    ) listed);
  begin
    if dependents is not null then
      raise exception using message =
          'Unjoin: A cutover would break or bypass these: ' || dependents ||
          '. Drop them, or move them to the new tables, and run this again.';
    end if;
  end;

  -- The view must have the source's columns, in its order and with its types.
  if exists (
    select 1 from (
      select place, label, kind from (
        select row_number() over (order by attnum) as place, attname as label,
          concat_ws(' ', atttypid, atttypmod, attcollation) as kind
        from pg_catalog.pg_attribute
        where attrelid = to_regclass('public.sales') and attnum > 0
            and not attisdropped
      ) a
      union all
      select place, label, kind from (
        select row_number() over (order by attnum) as place, attname as label,
          concat_ws(' ', atttypid, atttypmod, attcollation) as kind
        from pg_catalog.pg_attribute
        where attrelid = to_regclass('public.sales_joined') and attnum > 0
            and not attisdropped
      ) b
    ) c
    group by place, label, kind having count(*) <> 2)
  then
    raise exception using message =
        'Unjoin: The columns of public.sales and public.sales_joined differ. If the source was altered, write the migration again.';
  end if;

  -- Each row must occur as often in the view as in the source. Values are
  -- compared exactly as stored.
  if exists (
    select 1 from (
      select 1 as side, v.sale_id as c1, v.shop_id as c2, v.item_id as c3,
          (v.item_name collate "C") as c4
      from public.sales_joined v
      union all
      select -1, s.sale_id, s.shop_id, s.item_id, (s.item_name collate "C")
      from public.sales s
    ) sides
    group by c1, c2, c3, c4
    having sum(side) <> 0)
  then
    raise exception using message =
        'Unjoin: public.sales_joined and public.sales hold different rows. If the source has changed, roll back and migrate again.';
  end if;

  -- The swap.
  alter table public.sales rename to sales_backup;

  create view public.sales as
  select t0.sale_id, t0.shop_id, t0.item_id, t1.item_name
  from public.sale t0
  left join public.item t1 on t1.item_id = t0.item_id;

  comment on view public.sales is 'Made by Unjoin migration 731a2f4f.';

  -- Default privileges could show others what the source hid from them, so
  -- only the owner keeps access.
  declare
    command text;
  begin
    for command in
      select distinct format('revoke all on %s from %s', oid::regclass,
          case grantee when 0 then 'public' else grantee::regrole::text end)
      from pg_catalog.pg_class, aclexplode(relacl)
      where grantee <> relowner and oid in (to_regclass('public.sales'))
    loop
      execute command;
    end loop;
  end;

  -- The view gets the source's grants, those on single columns and its owner's
  -- included.
  declare
    command text;
  begin
    for command in
      select format('grant %s%s on %s to %s%s', privilege_type, place,
          to_regclass('public.sales'),
          case grantee when 0 then 'public' else grantee::regrole::text end,
          case when is_grantable then ' with grant option' end)
      from (
          select '' as place,
              coalesce(relacl, acldefault('r', relowner)) as acl
          from pg_catalog.pg_class where oid =
              to_regclass('public.sales_backup')
          union all
          select format(' (%I)', attname), attacl from pg_catalog.pg_attribute
          where attrelid = to_regclass('public.sales_backup') and attnum > 0
              and not attisdropped
      ) granted, aclexplode(acl)
    loop
      execute command;
    end loop;
  end;

  raise notice using message =
      'public.sales is now a read-only view. The old table is public.sales_backup.';
end $unjoin$;

commit;
