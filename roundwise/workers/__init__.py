"""Run users' code in other processes, on this machine or a cluster, and within limits."""
