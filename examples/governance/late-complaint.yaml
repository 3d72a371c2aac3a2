command: lodge-complaint
id: ccc-complaint
decision: remove-ccc
by: A fund manager
statement: CCC should never have been removed.
