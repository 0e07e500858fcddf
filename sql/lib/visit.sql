\set ECHO none
-- Leave :home for a new database in :encoding.
\c :home
SET client_min_messages = warning;
DROP DATABASE IF EXISTS regress_anagram_encoding;
CREATE DATABASE regress_anagram_encoding
  TEMPLATE template0 ENCODING :'encoding' LOCALE 'C' LOCALE_PROVIDER libc;
\c "dbname=regress_anagram_encoding client_encoding=SQL_ASCII"
SELECT :'encoding' <> 'MULE_INTERNAL' AS converts \gset
\if :converts
  \encoding UTF8
\endif
CREATE EXTENSION anagram_search;
\set ECHO all
