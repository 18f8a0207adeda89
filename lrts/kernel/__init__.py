"""The code that is compiled. With the agents, it is all that Numba ever sees.

It is plain Python over integers, named tuples and vectors, so it also runs in the interpreter.
Nothing here allocates memory: `lrts.domains` and `lrts.engine` do that, and pass it in.
"""
