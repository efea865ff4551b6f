"""Monte Carlo studies of any batch of markets. They know nothing of the config or of files.

`simulate` has the public functions. They and the pipeline both work through `pricing` and
`targeting`, a block of draws at a time, and keep of each block what `tally` says.
"""
