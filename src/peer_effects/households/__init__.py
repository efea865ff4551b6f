"""From an analyst's tables to a market, and from a plan back to a table.

The package `reading` gives the tables and networks. `homes` turns a table into `Homes`, with one
id, use and place for each, and `loading` joins those with their neighbours in a market.
"""
