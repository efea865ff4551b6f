"""From a user's file to a table or a network. Each stage takes the last one's output.

1. `cells` turns bytes into a `Grid`, which is rows of cells.
2. `tables` finds the header and the body, and gives a `Table` whose columns can be read as numbers.
3. `links` reads a table or a graph file as who is compared with whom.

Each stage adds its remarks to one `Record`, which states the policy for doubt.
"""
