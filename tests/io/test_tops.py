import pytest

from elasticcore.io import ReadError, ReadQuestion, read_tops, read_well

TOPS = (("Top A", 1500), ("Sand 2", 1620.5))


@pytest.mark.parametrize(
    "text",
    [
        "Top A, 1500\nSand 2, 1620.5",
        "Sand 2 1620.5\n\nTop A 1500",
        "Top A: 1,500 m\nSand 2 = 1,620.5 m",
        "1500 Top A\n1620.5 Sand 2",
        "Top A;1500\nSand 2;1620,5",
        "\ufeffTop A\t1500\r\nSand 2\t1620.5\r\n",
        "Name Depth\nTop A 1500\nSand 2 1620.5",
        "Name MD TVD\nTop A 1500 1400\nSand 2 1620.5 1490",
        "Top A,1500,1620\nSand 2,1620.5,1700",
        "Top A 1500,0\nSand 2 1620,5",
        "formation,md_m\nTop A,1500\nSand 2,1620.5",
        "Formation,Top (m),Base (m)\nTop A,1500,1620.5\nSand 2,1620.5,1700",
        "No,Name,TWT,Base MD,Top MD\n1,Top A,900,1620.5,1500\n2,Sand 2,950,1700,1620.5",
        "# TVD(m)\tMD(m)\tName\n1400\t1500\tTop A\n1490\t1620.5\tSand 2",
        "MD      TVD     Formation name\n1500    1400    Top A\n1620.5  1490    Sand 2",
        "A-1,Top A,1500\nA-1,Sand 2,1620.5",
        "# Petrel well tops\nVERSION 2\nBEGIN HEADER\nX\nZ\nMD\nType\nSurface\nWell\nEND HEADER\n"
        '4351.5 -1400 1500 Horizon "Top A" "A 1"\n4352.5 -1490 1620.5 Horizon "Sand 2" "A 1"\n',
    ],
)
def test_forms_of_tops(text):
    assert read_tops(text.encode()).tops == TOPS


@pytest.mark.parametrize("text", [b"Top A, 1500", b"Top A 1500", b"1500,Top A"])
def test_a_single_line(text):
    assert read_tops(text).tops == TOPS[:1]


def test_a_typed_line_that_is_not_a_top_is_reported():
    found = read_tops(b"Top A, 1500\noops\nSand 2 1620.5")
    assert found.tops == TOPS
    assert "'oops'" in found.notices[0]


def test_a_comma_that_could_group_thousands_is_reported():
    found = read_tops(b"Sand 1,500")
    assert found.tops == (("Sand 1", 500),)
    assert "end of the name" in found.notices[0]


def test_units():
    stated, unstated = read_tops(b"Name,MD (ft)\nA,5000"), read_tops(b"A,5000")
    assert (stated.tops, stated.unit, stated.notices) == ((("A", 1524),), "ft", ())
    assert "no stated unit" in unstated.notices[0]
    assert read_tops(b"A,5000", unit="feet") == stated


def test_several_wells():
    data = b"Well,Pick,MD (m)\nA,Sand,100\nB,Sand,200\nB,Shale,\n"
    with pytest.raises(ReadQuestion) as asked:
        read_tops(data)
    assert (asked.value.topic, asked.value.choices) == ("well", ("A", "B"))
    chosen = read_tops(data, well="B")
    assert chosen.tops == (("Sand", 200),)
    assert chosen.notices == ("Set aside 1 row with no name or depth.",)


def test_vertical_depth_alone_is_reported():
    found = read_tops(b"Surface,TVDSS (m)\nSand,-1500\n")
    assert found.tops == (("Sand", 1500),)
    assert "no measured depth" in found.notices[0]


@pytest.mark.parametrize(
    "text", [b"", b"Top A", b"1500\n1600", b"Name,TWT\nA,900", b"A 1 m\nB 2 ft"]
)
def test_what_is_not_tops(text):
    with pytest.raises(ReadError):
        read_tops(text)


def test_a_formation_column_gives_a_top_at_each_change():
    rows = b"5,3000,G,A\n4,3000,G,B\n3,3000,G,\n2,3000,G,A\n1,3000,G,A\n"
    assert read_well(b"MD (m),Vp,Group,Formation\n" + rows).tops == (("A", 1), ("B", 4), ("A", 5))
