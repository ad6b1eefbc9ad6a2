"""The recorder's own way to OpenGL, which is the same whichever library the program uses."""

from __future__ import annotations

import ctypes
import sys
from ctypes import c_char_p, c_double, c_float, c_int, c_ssize_t, c_uint, c_void_p
from typing import Any

MODELVIEW = 0x1700
PROJECTION = 0x1701
MATRIX_MODE = 0x0BA0
MODELVIEW_MATRIX = 0x0BA6
PROJECTION_MATRIX = 0x0BA7
CURRENT_PROGRAM = 0x8B8D
ARRAY_BUFFER = 0x8892
ARRAY_BUFFER_BINDING = 0x8894
ELEMENT_ARRAY_BUFFER = 0x8893
ELEMENT_ARRAY_BUFFER_BINDING = 0x8895
UNIFORM_BUFFER = 0x8A11
CULL_FACE = 0x0B44
DEPTH_TEST = 0x0B71
FLOAT = 0x1406
POINTS = 0
LINES = 1
LINE_LOOP = 2
LINE_STRIP = 3
TRIANGLE_FAN = 6
QUAD_STRIP = 8
POLYGON = 9
_VERSION = 0x1F02

# One letter for each argument, after one for the result.
_TYPES: dict[str, Any] = {
    "v": None,
    "b": ctypes.c_ubyte,
    "i": c_int,
    "u": c_uint,
    "z": c_ssize_t,
    "p": c_void_p,
    "s": c_char_p,
    "d": c_double,
}
_SIGNATURES = """
    AttachShader:vuu BeginTransformFeedback:vu BindAttribLocation:vuus BindBuffer:vuu BindBufferBase:vuuu
    BindRenderbuffer:vuu BindTexture:vuu BufferData:vuzpu CompileShader:vu CreateProgram:u CreateShader:uu
    DeleteBuffers:vip DeleteShader:vu Disable:vu DrawArrays:vuii DrawArraysInstanced:vuiii
    DrawElementsBaseVertex:vuiupi DrawElementsInstancedBaseVertex:vuiupii Enable:vu EndTransformFeedback:v
    FeedbackBuffer:viup GenBuffers:vip GetActiveAttrib:vuuipppp GetActiveUniform:vuuipppp
    GetActiveUniformBlockName:vuuipp GetActiveUniformBlockiv:vuuup GetActiveUniformsiv:vuipup
    GetAttachedShaders:vuipp GetAttribLocation:ius GetBufferParameteriv:vuup GetBufferSubData:vuzzp
    GetError:u GetFloatv:vup GetFramebufferAttachmentParameteriv:vuuup GetIntegeri_v:vuup GetIntegerv:vup
    GetPointerv:vup GetProgramInfoLog:vuipp GetProgramiv:vuup GetRenderbufferParameteriv:vuup
    GetShaderInfoLog:vuipp GetShaderSource:vuipp GetShaderiv:vuup GetString:su GetTexLevelParameteriv:vuiup
    GetUniformBlockIndex:uus GetUniformLocation:ius GetUniformfv:vuip GetUniformiv:vuip
    GetVertexAttribPointerv:vuup GetVertexAttribiv:vuup IsEnabled:bu LinkProgram:vu LoadIdentity:v
    LoadMatrixf:vp MatrixMode:vu PolygonMode:vuu PopAttrib:v PushAttrib:vu RenderMode:iu Scaled:vddd
    ShaderSource:vuipp TransformFeedbackVaryings:vuipu UniformBlockBinding:vuuu UseProgram:vu Viewport:viiii
    Uniform1fv:viip Uniform2fv:viip Uniform3fv:viip Uniform4fv:viip Uniform1iv:viip Uniform2iv:viip
    Uniform3iv:viip Uniform4iv:viip Uniform1uiv:viip UniformMatrix2fv:viibp UniformMatrix3fv:viibp
    UniformMatrix4fv:viibp BindFramebuffer:vuu DepthRange:vdd
    GetMapfv:vuup PixelStorei:vui ReadPixels:viiiiuup
"""
_LETTERS = dict(entry.split(":") for entry in _SIGNATURES.split())


def _address(name: str) -> int | None:
    if sys.platform == "win32":
        library = ctypes.WinDLL("opengl32")
        find = library.wglGetProcAddress
    elif sys.platform == "darwin":
        library = ctypes.CDLL("/System/Library/Frameworks/OpenGL.framework/OpenGL")
        find = None
    else:
        library = ctypes.CDLL("libGL.so.1")
        find = library.glXGetProcAddressARB
    if find is None or hasattr(library, name):
        return ctypes.cast(getattr(library, name, None), c_void_p).value  # type: ignore[arg-type]
    find.restype = c_void_p
    address: int | None = find(name.encode())
    return address


class _Functions:
    """Each function is looked up when it is first used, because that needs a context."""

    def __getattr__(self, name: str) -> Any:
        address = _address("gl" + name)
        if not address:
            raise LookupError(f"this OpenGL has no gl{name}")
        prototype = getattr(ctypes, "WINFUNCTYPE", ctypes.CFUNCTYPE)
        function = prototype(*(_TYPES[letter] for letter in _LETTERS[name]))(address)
        setattr(self, name, function)
        return function


call = _Functions()
_integers = (c_int * 16)()
floats = (c_float * 16)()


def integer(name: int) -> int:
    _integers[0] = 0
    call.GetIntegerv(name, _integers)
    value: int = _integers[0]
    return value


def integers(name: int, count: int) -> list[int]:
    call.GetIntegerv(name, _integers)
    return _integers[:count]


def query(function: Any, *arguments: object) -> int:
    """The result of a function whose last argument receives one integer."""
    _integers[0] = 0
    function(*arguments, _integers)
    value: int = _integers[0]
    return value


def text(function: Any, *arguments: object, size: int = 256) -> str:
    """The result of a function whose last arguments are a size, a length and the characters."""
    characters = ctypes.create_string_buffer(size + 1)
    function(*arguments, size + 1, None, characters)
    return characters.value.decode(errors="replace")


def matrix(name: int) -> bytes:
    call.GetFloatv(name, floats)
    return bytes(floats)


def has_context() -> bool:
    return bool(call.GetString(_VERSION))


def version() -> tuple[int, int]:
    """It is (0, 0) where there is no context."""
    major, minor, *_ = (call.GetString(_VERSION) or b"0.0").replace(b"OpenGL ES ", b"").split(b".")
    return (int(major), int(minor[:1]))


def forget_errors() -> None:
    """A question that this OpenGL does not know must not become the program's error."""
    for _ in range(8):
        if not call.GetError():
            return


def read_buffer(buffer: int, *parts: range) -> bytes:
    """These bytes of it, one part after another. There are fewer where the buffer ends sooner."""
    bound = integer(ARRAY_BUFFER_BINDING)
    call.BindBuffer(ARRAY_BUFFER, buffer)
    end = query(call.GetBufferParameteriv, ARRAY_BUFFER, 0x8764)  # BUFFER_SIZE
    found = []
    for part in parts:
        data = ctypes.create_string_buffer(max(0, min(part.stop, end) - part.start))
        call.GetBufferSubData(ARRAY_BUFFER, part.start, len(data), data)
        found.append(data.raw)
    call.BindBuffer(ARRAY_BUFFER, bound)
    forget_errors()
    return b"".join(found)
