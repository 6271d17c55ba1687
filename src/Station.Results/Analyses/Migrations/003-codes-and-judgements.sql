-- A row has gained its error's code and what else a failure rests on, so the index is made again.
DELETE FROM blocks;
DELETE FROM series;
DELETE FROM retests;
DELETE FROM stage_retests;
DELETE FROM incomplete;
DELETE FROM columns;

-- "cells" is a Judgement for each place in the block. Only a change of limits reads them.
CREATE TABLE judgements (series INTEGER NOT NULL, block INTEGER NOT NULL, cells BLOB NOT NULL, PRIMARY KEY (series, block));

-- How many steps a test has when it runs to its end, for each version and stage of a plan.
CREATE TABLE lengths (version TEXT PRIMARY KEY, steps INTEGER NOT NULL);
