"""Put the words of headings in other languages into English, so that one vocabulary serves all."""

import re

# Chinese, Japanese and Korean have no spaces, so these are found anywhere, the longest first.
_UNSPACED = {
    "compressional": "纵波 縱波",
    "shear": "横波 橫波 剪切波",
    "sonic": "声波 聲波 音波",
    "slowness": "时差 時差 慢度",
    "velocity": "速度 波速 속도",
    "wave": "波 파",
    "density": "密度 岩性密度 밀도",
    "bulk": "体积 體積 岩石 地层",
    "compensated": "补偿 補償",
    "log": "测井 曲线",
    "depth": "深度 井深 测深 斜深 심도 깊이",
    "tvd": "垂深 垂直深度",
    "gamma ray": "自然伽马 自然伽玛 伽马 伽玛",
    "porosity": "孔隙度 孔隙率 공극률",
    "effective": "有效",
    "total": "总",
    "shale volume": "泥质含量 泥質含量 黏土含量 粘土含量",
    "water saturation": "含水饱和度 含水飽和度",
    "caliper": "井径 井徑",
    "bit size": "钻头直径 钻头尺寸",
    "correction": "校正值 校正量 补偿值",
    "corr": "校正",
    "well": "井名 井号 井號",
    "formation": "层位 地层名称 层名",
    "inclination": "井斜 井斜角",
    "azimuth": "方位 方位角",
    "predicted": "预测 拟合 重构 合成",
    "measured": "实测",
    "matrix": "骨架 颗粒",
    "mud": "泥浆 钻井液",
    "fluid": "流体",
    "ratio": "比",
    "stoneley": "斯通利波 斯通利",
    "impedance": "阻抗 波阻抗",
    "modulus": "模量",
    "resistivity": "电阻率 電阻率 比抵抗",
    "permeability": "渗透率 滲透率",
    "temperature": "温度 井温",
    "neutron": "中子",
    "sp": "自然电位",
}
# These are patterns for whole words, in lower case and without accents.
_SPACED = {
    "slowness": r"интервальн\w* врем\w*|tiempo de transito|tempo de transito|temps de transit"
    r"|waktu (?:transit|tempuh)|lentitud|lenteur|vagarosidade|(?:intervall)?laufzeit|kelambatan",
    "compressional": r"продольн\w*|compresional|compressao|kompresi(?:onal)?|kompression\w*|primer",
    "shear": r"поперечн\w*|cizalla\w*|corte|cisalha\w+|scher(?:wellen?)?|geser|sekunder|taglio",
    "velocity": r"скорост\w*|kecepatan|cepat rambat|velocita|h[ıi]z[ıi]?|predkosc|snelheid"
    r"|wellengeschwindigkeit",
    "shear velocity": "scherwellengeschwindigkeit",
    "wave": r"волн\w*|gelombang|ondas|ondes|wellen|dalga\w*|fali",
    "sonic": r"акуст\w*|sonico|sonique|sonik|acustic[oa]",
    "density": r"плотн\w*|plotn\w*|densitas|massa jenis|rapat massa|masse volumique|yogunluk"
    r"|gestosc|густина",
    "bulk": r"объемн\w*|пород\w*|batuan|aparente|volumetrica",
    "depth": r"глубин\w*|глибина|glubina|kedalaman|derinlik|g[łl]ebokosc|عمق",
    "tvd": r"абс\w* отм\w*|вертикал\w*",
    "gamma ray": r"гамма(?:[ -]каротаж)?|sinar gamma|rayos gamm?a|raios? gama",
    "porosity": r"пористост\w*|porositas|porosita",
    "shale volume": r"глинистост\w*|volume serpih|volumen de arcilla",
    "water saturation": r"водонасыщ\w*|saturasi air|saturacion de agua",
    "well": r"скв|sumur",
    "inclination": r"inklinasi|зенит\w*(?: угол)?",
    "azimuth": r"азимут\w*",
    "matrix": r"скелет\w*|минерал\w*|matriz|matriks",
    "mud": r"раствор\w*|lodo|lumpur",
    "resistivity": r"сопротивлен\w*|уэс|resistivi(?:dad|dade|tas|te)|widerstand",
    "permeability": r"проницаем\w*|кпр|permeabili(?:dad|dade|tas|te|tat)",
    "temperature": r"температур\w*|temperatura?|suhu",
    "of": r"de|da|des|по",
}
_ENGLISH = {word: english for english, words in _UNSPACED.items() for word in words.split()}
_ANYWHERE = re.compile("|".join(sorted(_ENGLISH, key=len, reverse=True)))
_WHOLE = re.compile(rf"(?<![^\W_])(?:{'|'.join(f'({p})' for p in _SPACED.values())})(?![^\W_])")
_MEANINGS = list(_SPACED)


def spaced_out(text: str) -> str:
    """Replace the known Chinese, Japanese and Korean words by English ones between spaces."""
    return text if text.isascii() else _ANYWHERE.sub(lambda word: f" {_ENGLISH[word[0]]} ", text)


def in_english(text: str) -> str:
    """Replace the known words of other languages, in text with no capitals or accents."""
    return _WHOLE.sub(lambda word: _MEANINGS[(word.lastindex or 1) - 1], text)
