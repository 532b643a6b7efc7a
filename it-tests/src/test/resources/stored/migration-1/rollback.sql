-- Undoes whichever steps of the split of public.sales have run.
--
-- It refuses if the source is gone, or if the new tables hold a row that the
-- source lacks: one written to them, or one since changed or deleted in the
-- source. To discard such rows, empty these tables first, in this order:
--   public.sale
--   public.item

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
  -- Never drop what this migration did not create.
  if (to_regclass('public.sales_joined') is not null
      and not strpos(concat(obj_description(to_regclass('public.sales_joined'),
      'pg_class')), 'Made by Unjoin migration 731a2f4f.') > 0)
    or (to_regclass('public.sale') is not null
        and not strpos(concat(obj_description(to_regclass('public.sale'),
        'pg_class')), 'Made by Unjoin migration 731a2f4f.') > 0)
    or (to_regclass('public.item') is not null
        and not strpos(concat(obj_description(to_regclass('public.item'),
        'pg_class')), 'Made by Unjoin migration 731a2f4f.') > 0)
  then
    raise exception using message =
        'Unjoin: A table or view has a name that this migration uses, but was not created by it. Nothing was dropped.';
  end if;

  if not (to_regclass('public.sales_joined') is not null
      or to_regclass('public.sale') is not null
      or to_regclass('public.item') is not null)
  then
    raise notice using message = 'There is nothing to undo.';
    return;
  end if;

  -- If the cutover has run, give the source its name back.
  if to_regclass('public.sales_backup') is not null
      and (to_regclass('public.sales') is null
      or strpos(concat(obj_description(to_regclass('public.sales'),
      'pg_class')), 'Made by Unjoin migration 731a2f4f.') > 0)
  then
    drop view if exists public.sales;
    alter table public.sales_backup rename to sales;
  end if;

  -- Never drop the only copy of the data.
  if not (to_regclass('public.sales') is not null)
  then
    raise exception using message =
        'Unjoin: There is no public.sales. The new tables may be the only copy of the data, so nothing was dropped.';
  end if;

  if exists (
    select from pg_catalog.pg_class
    where oid = to_regclass('public.sales') and relkind in ('v', 'm'))
  then
    raise exception using message =
        'Unjoin: public.sales is a view, and not the table that it was. The new tables may be the only copy of the data, so nothing was dropped.';
  end if;

  -- Keep writers out until the commit.
  if current_setting('transaction_isolation') <> 'read committed'
  then
    raise exception using message =
        'Unjoin: Run this script at the isolation level READ COMMITTED.';
  end if;

  if has_table_privilege(to_regclass('public.sales'),
      'update, delete, truncate') then
    lock table public.sales in share mode;
  end if;

  lock table public.sale, public.item in access exclusive mode;

  -- All that public.sale holds must be in the source too.
  if (select count(*) from (
      select row_number() over (order by attnum) as place, attname as label,
        concat_ws(' ', atttypid, atttypmod, attcollation) as kind
      from pg_catalog.pg_attribute
      where attrelid = to_regclass('public.sale') and attnum > 0
          and not attisdropped
    ) c) <> 3
  then
    raise exception using message =
        'Unjoin: public.sale is missing, or its columns have changed. Restore them, or drop the new tables by hand.';
  end if;

  if exists (
    select 1 from (
      select 1 as side, t0.sale_id as c1, t0.shop_id as c2, t0.item_id as c3
      from public.sale t0
      union all
      select -1, s.sale_id, s.shop_id, s.item_id
      from public.sales s
    ) sides
    group by c1, c2, c3
    having sum(side) > 0)
  then
    raise exception using message =
        'Unjoin: public.sale holds rows that public.sales lacks. Copy them over, or empty the new tables if they are not wanted, and run this again.';
  end if;

  -- All that public.item holds must be in the source too.
  if (select count(*) from (
      select row_number() over (order by attnum) as place, attname as label,
        concat_ws(' ', atttypid, atttypmod, attcollation) as kind
      from pg_catalog.pg_attribute
      where attrelid = to_regclass('public.item') and attnum > 0
          and not attisdropped
    ) c) <> 2
  then
    raise exception using message =
        'Unjoin: public.item is missing, or its columns have changed. Restore them, or drop the new tables by hand.';
  end if;

  if exists (
    select 1 from (
      select 1 as side, t0.item_id as c1, (t0.item_name collate "C") as c2
      from public.item t0
      union all
      select -1, s.item_id, (s.item_name collate "C")
      from public.sales s
    ) sides
    group by c1, c2
    having sum(side) > 0)
  then
    raise exception using message =
        'Unjoin: public.item holds rows that public.sales lacks. Copy them over, or empty the new tables if they are not wanted, and run this again.';
  end if;

  -- Nothing is lost by these.
  drop view if exists public.sales_joined;
  drop table public.sale;
  drop table public.item;
end $unjoin$;

commit;
