-- What people write without the extension.  Each counts a pattern's anagrams.

CREATE EXTENSION plpython3u;

CREATE FUNCTION sorted_letters(word text) RETURNS text
LANGUAGE sql IMMUTABLE
RETURN (SELECT string_agg(c, '' ORDER BY c COLLATE "C")
        FROM string_to_table(word, NULL) AS c);

CREATE FUNCTION count_in_sql(body text, pattern text) RETURNS bigint
LANGUAGE sql IMMUTABLE
RETURN (SELECT count(*)
        FROM generate_series(1, length(body) - length(pattern) + 1) AS i
        WHERE sorted_letters(substr(body, i, length(pattern)))
              = (SELECT sorted_letters(pattern)));

-- The O(1) step, on bytes
CREATE FUNCTION count_in_plpgsql(body text, pattern text) RETURNS integer
LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
    bytes bytea := convert_to(body, 'UTF8');
    width integer := octet_length(pattern);
    wanted integer[] := array_fill(0, ARRAY[256]);
    surplus integer := 0;
    matches integer := 0;
    b integer;
BEGIN
    FOR i IN 0 .. width - 1 LOOP
        b := get_byte(convert_to(pattern, 'UTF8'), i);
        wanted[b] := wanted[b] + 1;
    END LOOP;
    FOR i IN 0 .. length(bytes) - 1 LOOP
        b := get_byte(bytes, i);
        IF wanted[b] <= 0 THEN surplus := surplus + 1; END IF;
        wanted[b] := wanted[b] - 1;
        CONTINUE WHEN i < width - 1;
        IF surplus = 0 THEN matches := matches + 1; END IF;
        b := get_byte(bytes, i - width + 1);
        IF wanted[b] < 0 THEN surplus := surplus - 1; END IF;
        wanted[b] := wanted[b] + 1;
    END LOOP;
    RETURN matches;
END $$;

CREATE FUNCTION count_in_python(body text, pattern text) RETURNS integer
LANGUAGE plpython3u IMMUTABLE AS $$
wanted = [0] * 256
letters, data = pattern.encode(), body.encode()
for b in letters:
    wanted[b] += 1
surplus = matches = 0
for i, b in enumerate(data, 1 - len(letters)):
    surplus += wanted[b] <= 0
    wanted[b] -= 1
    if i >= 0:
        matches += surplus == 0
        surplus -= wanted[data[i]] < 0
        wanted[data[i]] += 1
return matches
$$;
