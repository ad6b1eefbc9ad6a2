"""Runs a student's program unchanged, and tells Frustum Lab what each of its frames draws.

It needs only the standard library. The messages are described in `src/watch/messages.rs`.
"""
