-- The extension, and the 31,102 verses if the "bible" program is installed.
CREATE EXTENSION anagram_search;
CREATE TABLE verses (id serial PRIMARY KEY, reference text, body text);
\copy verses (reference, body) FROM PROGRAM 'bible -f Gen1:1-Rev22:21 | sed "s/ /|/"' (DELIMITER '|')
ANALYZE verses;
