// Where a list has several languages, they come in this order: English, German, Dutch, Swedish,
// French, Spanish, Portuguese, Italian, Polish, Russian, Chinese, Japanese.
#include "common/read/words/lexicon.h"

#define TAILS "source sources src from origin orig start sender subject"
#define HEADS "target targets tgt trg dst dest destination to end receiver recipient object"

const wg_word_pair wg_word_pairs[WG_MOST_WORD_PAIRS] = {
    {WG_USUAL_ENDS, "source sources src", "target targets tgt trg dst dest destination sink cible"},
    {WG_USUAL_ENDS, "origin orig", "destination dest"},
    {WG_USUAL_ENDS, "sender", "receiver recipient"},
    {WG_USUAL_ENDS, "subject", "object"},
    {WG_USUAL_ENDS, "Quelle Quell Ursprung Herkunft", "Ziel Senke"},
    {WG_USUAL_ENDS, "Sender Absender", "Empfänger Empfaenger"},
    {WG_USUAL_ENDS, "bron herkomst oorsprong vertrek", "doel bestemming"},
    {WG_USUAL_ENDS, "afzender verzender avsändare", "ontvanger mottagare"},
    {WG_USUAL_ENDS, "källa", "mål"},
    {WG_USUAL_ENDS, "origine départ", "destination cible destinazione"},
    {WG_USUAL_ENDS, "origen fuente origem fonte sorgente", "destino objetivo alvo destinazione"},
    {WG_USUAL_ENDS, "expéditeur émetteur remitente emisor remetente emissor mittente",
     "destinataire récepteur destinatario receptor"},
    {WG_USUAL_ENDS, "źródło", "cel"},
    {WG_USUAL_ENDS, "nadawca skąd", "odbiorca dokąd"},
    {WG_USUAL_ENDS, "источник", "цель приёмник назначение"},
    {WG_USUAL_ENDS, "отправитель откуда", "получатель куда"},
    {WG_USUAL_ENDS, "源 来源 來源 起点 起點 始点 起始 出发地 出發地 出発地 出発 ソース",
     "目标 目標 终点 終點 終点 终止 目的 目的地 到达地 到着地 到着 ターゲット"},
    {WG_USUAL_ENDS, "发送者 发送方 发件人 送信者 送信元",
     "接收者 接收方 收件人 受信者 送信先 宛先"},

    {WG_SPANNING_ENDS, "from", "to"},
    {WG_SPANNING_ENDS, "start", "end"},
    {WG_SPANNING_ENDS, "von", "nach"},
    {WG_SPANNING_ENDS, "Start", "Ziel"},
    {WG_SPANNING_ENDS, "van", "naar"},
    {WG_SPANNING_ENDS, "från", "till"},
    {WG_SPANNING_ENDS, "départ salida partida partenza", "arrivée llegada chegada arrivo"},
    {WG_SPANNING_ENDS, "desde", "hacia hasta"},
    {WG_SPANNING_ENDS, "отправление отправления", "прибытие прибытия назначения"},

    // In graph theory an arc leaves its tail, and in a knowledge graph its head.
    {WG_ORDERED_ENDS, "tail", "head"},
    {WG_ORDERED_ENDS, "head 头实体", "tail 尾实体"},

    {WG_MIXED_ENDS, TAILS, HEADS},
    {WG_MIXED_ENDS, "tf regulator", "target"},

    {WG_LETTERED_ENDS, "u", "v"},
    {WG_LETTERED_ENDS, "i", "j"},
    {WG_LETTERED_ENDS, "ego", "alter"},
    {WG_LETTERED_ENDS, "row", "col column"},
    {WG_LETTERED_ENDS, "caller", "callee"},
    {WG_LETTERED_ENDS, "bait", "prey"},
    {WG_LETTERED_ENDS, "pre", "post"},
    {WG_LETTERED_ENDS, "de da", "à vers para"},
    {WG_LETTERED_ENDS, "od", "do"},
    {WG_LETTERED_ENDS, "от из", "до к в кому"},
    {WG_LETTERED_ENDS, "从 從", "到 至"},

    {WG_NUMBERED_ENDS, "1", "2"},
    {WG_NUMBERED_ENDS, "0", "1"},
    {WG_NUMBERED_ENDS, "a", "b"},
    {WG_NUMBERED_ENDS, "first", "second"},
    {WG_NUMBERED_ENDS, "left", "right"},
    {WG_NUMBERED_ENDS, "one", "two"},
    {WG_NUMBERED_ENDS, "out", "in"},
};

const char *const wg_lexicon[WG_WORD_KINDS] = {
    [WG_END_WORDS] = (TAILS " " HEADS " head tail"),
    [WG_ID_WORDS] = "id ids code index idx key number num no nr uid uuid guid",
    [WG_SURE_ID_WORDS] = "id ids uid uuid guid",
    [WG_OWN_ID_WORDS] = "id ids uid uuid guid code number link",
    [WG_VERTEX_WORDS] = "node nodes vertex vertices",
    [WG_EDGE_WORDS] = "edge link",
    [WG_ROW_WORDS] = "row rownum line record",
    [WG_NAME_WORDS] = "name names label symbol",
    [WG_TIME_WORDS] =
        "time times timestamp ts t date datetime year month week day hour minute epoch unixts "
        "unixtime created updated since until at when period wave round frame step snapshot "
        "Zeit Uhrzeit Zeitstempel Datum Jahr Monat Woche "
        "tijd tijdstip jaar maand "
        "tidpunkt månad vecka "
        "année mois semaine jour heure horodatage "
        "año fecha semana hora "
        "anno mese giorno orario "
        "rok miesiąc dzień godzina "
        "время дата год месяц день "
        "时间 時間 时间戳 日期 年份 年 月份 "
        "時刻 日付 日時 年度",
    [WG_SPAN_WORDS] = "start end begin stop onset terminus",
    [WG_WEIGHT_WORDS] = "weight weights w wt wgt "
                        "Gewicht Gewichtung Kantengewicht vikt poids pondération peso waga вес "
                        "权重 權重 权值 重み ウェイト",
    [WG_MEASURE_WORDS] =
        "weight weights length len distance dist cost score value val count counts strength "
        "similarity frequency freq amount capacity flow rating duration travel traveltime "
        "probability prob correlation confidence intensity km miles meters metres",
    [WG_ATTRIBUTE_WORDS] =
        "type kind class category group community cluster label key relation relationship rel "
        "predicate interaction layer color colour status direction directed undirected "
        "bidirectional lat latitude lon lng long longitude x y z port degree age gender sex size "
        "position pos description comment note title",
    [WG_TYPE_WORDS] = "type relation rel label class layer",
    [WG_X_WORDS] = "x lon lng long longitude easting",
    [WG_Y_WORDS] = "y lat latitude northing",

    [WG_LIKELY_ID_WORDS] = "Nummer Kennung Knoten knoop nod nœud noeud sommet identifiant numéro "
                           "nodo código codice węzeł kod numer код номер узел вершина "
                           "节点 節點 顶点 编号 ノード 番号",
    [WG_LIKELY_NAME_WORDS] = "naam namn nom nombre nome nazwa имя название 名称 名稱 姓名 名前",
    [WG_LIKELY_MEASURE_WORDS] =
        "minutes mins seconds secs hours price fare volume quantity "
        "Länge Laenge Entfernung Distanz Dauer Fahrzeit Minuten Kosten Preis Anzahl Menge Wert "
        "Stärke Häufigkeit Betrag "
        "lengte afstand duur reistijd prijs aantal waarde bedrag "
        "längd avstånd kostnad antal värde "
        "longueur durée temps coût prix valeur quantité fréquence montant "
        "distancia duración tiempo minutos coste costo precio valor cantidad frecuencia importe "
        "duração comprimento custo preço quantidade "
        "distanza lunghezza durata minuti prezzo valore importo "
        "długość odległość koszt cena wartość liczba kwota "
        "длина расстояние длительность стоимость цена значение количество сумма "
        "距离 距離 长度 时长 成本 费用 数量 次数 金额 "
        "長さ 所要時間 コスト 回数 金額",
    [WG_LIKELY_ATTRIBUTE_WORDS] = "route lane mode "
                                  "Typ Art Linie Klasse Gruppe Kategorie Beziehung "
                                  "soort lijn groep linje grupp "
                                  "ligne classe groupe catégorie "
                                  "tipo línea clase grupo categoría relación linha gruppo "
                                  "rodzaj linia grupa "
                                  "тип линия маршрут группа категория "
                                  "类型 類型 类别 线路 关系 種類 タイプ 路線 関係",

    [WG_GROUP_WORDS] = "group groups community communities cluster class category club faction "
                       "department module partition truth block conference",
    [WG_PERSON_WORDS] = "user customer person member author actor student employee player visitor "
                        "buyer client reviewer account profile cust",
    [WG_THING_WORDS] = "movie film item product book song track artist album anime game business "
                       "venue place restaurant recipe joke tag course event order basket group "
                       "paper article page video topic disease drug gene",
    [WG_RELATION_WORDS] = "friend follower followee followed following parent child manager boss "
                          "supervisor other neighbour neighbor cited citing reference ref related "
                          "similar linked link next previous prev contact partner reply",
    [WG_NOMINEE_WORDS] = "friend neighbour neighbor choice pick nomination nominee "
                         "Freund Nachbar Wahl vriend vän ami voisin choix amigo vecino amico "
                         "друг выбор 朋友 友人",
    [WG_PLACEHOLDER_WORDS] = "column col field var unnamed",
    [WG_ORDINAL_WORDS] = "first second third fourth fifth best one two three a b c st nd rd th",

    [WG_DIRECTED_WORDS] = "directed gerichtet gericht riktad orienté orientée dirigé dirigido "
                          "dirigida direcionado direcionada orientado orientato diretto skierowany "
                          "skierowana ориентированный ориентированное направленный направленное "
                          "有向 有向的",
    [WG_UNDIRECTED_WORDS] =
        "undirected bidirectional bidirected ungerichtet ongericht oriktad bidirectionnel "
        "bidireccional bidirezionale nieskierowany nieskierowana неориентированный "
        "неориентированное ненаправленный ненаправленное 无向 无向的 無向 双向 雙向 双方向",
    [WG_NEGATION_WORDS] = "not non no nicht niet não nie не",
    [WG_DIRECTION_WORDS] = "direction dir Richtung richting riktning sens sentido dirección "
                           "direção direzione kierunek направление 方向 向き",
    [WG_BOTH_WAYS_WORDS] = "both beide båda ambos ambas entrambi oba оба 両方",
    [WG_TRUE_WORDS] = "true t yes y wahr ja waar sant vrai oui verdadero sí verdadeiro sim vero "
                      "prawda tak истина да 是 はい",
    [WG_FALSE_WORDS] = "false f no n falsch nein onwaar nee falskt nej faux non falso não fałsz "
                       "nie ложь нет 否 いいえ",

    [WG_FILLER_WORDS] = "is of the der des de d du del di da do la le l",
    [WG_DATA_TYPE_WORDS] = "int long float double string boolean",
    [WG_PREFIX_WORDS] = "source target start Ziel Quell",
    [WG_SUFFIX_WORDS] = "id node name time date year weight duration addr ip Knoten Datum Jahr "
                        "节点 節點 顶点 编号 名称 时间 日期 城市 站 ノード 番号 時刻 名 駅",
};
