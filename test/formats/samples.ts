// One small file in each format. The first four hold the same problem.

export const CSPLIB = '6 2 3\n1 2\n2 3\n0 2 1 0\n1 3 0 1\n2 1 1 1\n';

export const CARS_DZN = `n_cars = 6;
n_options = 2;
n_classes = 3;
option_max_per_block = [1, 2];
option_block_size = [2, 3];
cars_in_class = [2, 3, 1];
class_option_need = array2d(classes, options, [1, 0, 0, 1, 1, 1]);
`;

export const CARSEQ_DZN = `n_cars = 6; n_options = 2; n_confs = 3; % k = [9, 9];
min_caps = [0, 0]; max_caps = [1, 2]; k = [2, 3];
n_cars_by_confs = [2, 3, 1];
confs = [| 1, 0 | 0, 1 | 1, 1 |];
`;

export const PYCSP3 = `{
  "classes": [
    {"demand": 2, "options": [1, 0]},
    {"demand": 3, "options": [0, 1]},
    {"demand": 1, "options": [1, 1]}
  ],
  "limits": [{"num": 1, "den": 2}, {"num": 2, "den": 3}]
}
`;

export const MIX = '3\n2 1 2\n2\n14 16\n10\n13 5 9\n3 15 12.5\n';

export const HEXALY = '5 2 2 3 2 1\n1 2 1\n2 3 0\n4 2 1 0\n7 3 0 1\n1\n0\n1\n0\n1\n';

export const DAY = {
  'vehicles.txt': `Date;SeqRank;Ident;Paint Color;HPRC1;LPRC1
2003 38 2;98;0098;1;1;0
2003 38 2;99;0099;1;1;1
2003 38 3;1;0001;2;0;1
2003 38 3;2;0002;1;1;0
2003 38 3;3;0003;2;0;0
`,
  'ratios.txt': 'Ratio;Prio;Ident\n1/3;1;HPRC1\n2/3;0;LPRC1\n',
  'paint_batch_limit.txt': 'limitation\n1\n',
  'optimization_objectives.txt': `rank;objective name
1;paint_color_batches
2;high_priority_level_and_easy_to_satisfy_ratio_constraints
`,
};

export const ORDERS_MODEL = 'option sunroof 1/2\noption towbar 1/3\ncars from "orders"\n';

export const ORDERS = `id,color,sunroof,towbar
007,red,1,0
VF1-2,bleu foncé,0,1
€5,red,1,1
1044,white,0,0
`;
